"""The BiLSTM supertagger, and the layers that it is made of."""
