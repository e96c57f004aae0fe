"""From trained components to the pipeline inside the package."""
