"""The forms in which a report can be written, by the name of the option and the setting."""

# Each but the first is the `render` of the module of that name in reports/.
OUTPUTS = {
    "json": "Write the full report.",
    "html": "Write the report as one self-contained page.",
    "junit": "Write the report as JUnit XML.",
    "tap": "Write the report in the Test Anything Protocol.",
    "markdown": "Write a summary in Markdown.",
    "annotations": "Write the findings as annotations, for a GitHub job to print.",
    "badge": "Write the verdict as an SVG badge.",
}
VIEWS_FOR_CI = ("junit", "tap", "markdown", "annotations")  # they show a known finding as known
