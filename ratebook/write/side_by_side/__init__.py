"""Two PDFs on their own pages, in pairs, with each change highlighted where it stands."""
