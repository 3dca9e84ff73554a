"""The papers that a buyer sends out and an inspector asks for."""
