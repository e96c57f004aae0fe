"""The spaCy components and the extensions that they fill."""
