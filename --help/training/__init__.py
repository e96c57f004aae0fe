"""What only training needs. project.yml runs it."""
