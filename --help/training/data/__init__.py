"""Fetching, checking and splitting the data."""
