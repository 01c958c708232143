"""The tables and all the SQL. The rest of the household speaks of people, items and rounds."""
