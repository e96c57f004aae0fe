"""Convert Penn-style trees to CCGbank-style derivations; `convert.py` lists the steps."""
