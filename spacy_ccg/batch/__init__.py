"""Running a pipeline over files, on one core or several."""
