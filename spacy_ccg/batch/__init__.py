"""The work behind the commands: parsing, converting, scoring and timing whole files."""
