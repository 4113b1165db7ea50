"""The steps that filing codes are made of."""
