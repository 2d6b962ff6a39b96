"""Writers: a document or a result in, bytes out."""
