"""A large, slow supertagger that labels text for the small one."""
