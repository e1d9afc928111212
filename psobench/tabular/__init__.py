"""Tables as people save them: their sheets, headings and numbers, and data sets made of them."""
