project = "Tidepool"
copyright = "The Tidepool project"

extensions = [
    "myst_parser",
    "sphinx_design",
    "sphinx_tabs.tabs",
    "sphinxcontrib.mermaid",
    "sphinxext.rediraffe",
]
myst_enable_extensions = ["colon_fence", "deflist", "dollarmath", "substitution"]
myst_heading_anchors = 3
myst_substitutions = {"release": "2.4"}

rediraffe_redirects = {"setup.md": "install.md"}

html_logo = "_static/logo.svg"
html_favicon = "_static/logo.svg"
