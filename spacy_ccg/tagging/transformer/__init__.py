"""The large supertagger: small trained layers over a frozen, pretrained transformer."""
