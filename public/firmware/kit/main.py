# Baliza's program for a radio board. baliza_settings.py says what this board is.
import baliza_settings as settings

board = __import__("baliza_" + settings.BOARD)
node = __import__("baliza_" + settings.ROLE).Node(board)
while True:
    node.step()
