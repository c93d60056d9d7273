"""Reading a hand working, judging each line, and naming the mistake."""
