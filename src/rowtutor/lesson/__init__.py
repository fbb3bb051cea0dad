"""Results put into a teacher's words, as a document that belongs to no format."""
