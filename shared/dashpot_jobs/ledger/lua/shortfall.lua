return shortfall()
