"""Cases that a stream could pass only because earlier ones have grown its buffers."""

from jsonassay.model.cases import Result, severity
from jsonassay.scoring.assay import Assay

_COLD = "cold"  # the role of such a vector


def check_cold_cases(assay: Assay, results: list[Result]) -> None:
    """Gives each cold case to a process of its own as well. The worse result stands."""
    if not assay.options.stream:
        return
    places = [
        place
        for place, (case, outcome, grade, *_) in enumerate(results)
        if case.role == _COLD and outcome and not outcome.alone and grade.result != "fail"
    ]
    fresh_results = assay.grade_fresh([[results[place].case] for place in places])
    for place, fresh in zip(places, fresh_results, strict=True):
        if severity(fresh.grade.result) > severity(results[place].grade.result):
            results[place] = fresh
