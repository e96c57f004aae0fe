"""The compiled arithmetic and spelling that both supertaggers use."""
