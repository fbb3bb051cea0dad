"""Numbers, matrices and row operations. Rows and columns count from 0."""
