"""The local web page: the solver of Ali (2011, chapter 6), a demo, and a view of studies."""
