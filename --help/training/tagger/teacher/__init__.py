"""The large supertagger that labels plain text for the small one."""
