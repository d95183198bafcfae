"""The JavaScript, CSS and HTML that run in the browser, and the Python that bundles them."""
