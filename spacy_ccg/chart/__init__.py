"""The packed chart, its features, inside-outside and the decoders."""
