"""Models in XMILE, the format that Stella and Vensim share."""
