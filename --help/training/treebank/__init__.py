"""Convert Penn-style trees to CCGbank-style derivations; `convert/passes.py` lists the steps."""
