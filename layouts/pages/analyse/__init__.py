"""The Analyse and Compare pages, and the long work behind them."""
