"""Dates, money and percentages in English, which `ccg_ner` finds by rule."""
