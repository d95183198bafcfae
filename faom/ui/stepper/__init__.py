"""The Step through page: the player, the lessons beside it and the panels below it."""
