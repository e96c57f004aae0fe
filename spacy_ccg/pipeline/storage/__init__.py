"""How the components keep their results on a Doc."""
