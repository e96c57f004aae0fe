"""The tokenizer and the components that go in a spaCy pipeline."""
