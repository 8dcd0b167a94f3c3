"""Arguments in, one service call, result out."""
