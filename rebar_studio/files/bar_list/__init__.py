"""The bar list as a spreadsheet."""
