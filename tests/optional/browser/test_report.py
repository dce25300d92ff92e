import json
import re

import pytest

SHOWN = "claims => claims.filter(c => c.checkVisibility()).map(c => c.id)"


def ids_with(paper, *statuses):
    rows = json.loads(paper.with_suffix(".json").read_text())["claims"]
    chosen = [row for row in rows if row["kind"] != "result"]
    return sorted(row["id"] for row in chosen if not statuses or row["status"] in statuses)


def shown(page):
    return sorted(page.locator(".claim").evaluate_all(SHOWN))


def unfold(page):
    """With every claim laid out, though it is off the screen."""
    page.add_style_tag(content="body .claim { content-visibility: visible; }")
    page.locator("details").evaluate_all("all => all.forEach(details => details.open = true)")


def in_view(page, name):
    top = page.locator(f"[id='{name}']").bounding_box()["y"]
    bar = page.locator("nav").bounding_box()
    return bar["y"] + bar["height"] <= top < page.viewport_size["height"]


@pytest.mark.parametrize("status", ["proved", "checked", "erratum"])
def test_the_filter_shows_the_claims_of_one_status(visit, paper, status):
    page = visit(paper)
    assert shown(page) == []
    assert page.locator(".theorem:visible").count() == 26
    page.check(f"[value={status}]")
    assert shown(page) == ids_with(paper, status)
    page.check("[value=all]")
    page.get_by_role("button", name="Open or close all").click()
    assert shown(page) == ids_with(paper)


def test_folding_and_the_filter_need_no_script(visit, paper):
    page = visit(paper, java_script_enabled=False)
    page.click("[id='thm-23'] .steps > summary")
    assert page.is_visible("[id='thm-23.proof.forces'] math >> nth=0")
    # Playwright's :visible would lay out each folded claim in turn, which takes minutes.
    assert set(shown(page)) & set(ids_with(paper, "proved"))
    page.check("[value=erratum]")
    assert page.is_visible("[id='thm-23.proof.forces']")
    assert shown(page) == ids_with(paper, "erratum")
    assert page.is_visible("[id='thm-9.total']")
    assert not page.is_visible("[id='lem-1']")


@pytest.mark.parametrize("width", [360, 1200])
def test_a_claims_address_opens_it(visit, paper, width):
    page = visit(paper, "#thm-9.total", width)
    assert "thm-9.total" in shown(page)
    assert in_view(page, "thm-9.total")


def test_a_link_reaches_a_claim_that_the_filter_hides(visit, paper):
    page = visit(paper)
    page.check("[value=proved]")
    with page.expect_navigation():
        page.click("[id='erratum:thm-9.total'] h4 a")
    page.locator("[id='thm-9.total']").wait_for()
    assert in_view(page, "thm-9.total")


def test_every_link_has_a_target(visit, paper, own):
    for file in (paper, own):
        dead = (
            visit(file)
            .locator("a[href^='#']")
            .evaluate_all(
                """links => links.map(a => decodeURIComponent(a.getAttribute('href').slice(1)))
                .filter(id => !document.getElementById(id))"""
            )
        )
        assert dead == []


def test_the_graph_names_statuses_and_leads_to_results(visit, paper):
    page = visit(paper)
    vertex = page.locator("section.graph .vertex[data-id='thm-9']")
    assert vertex.text_content() == "thm-9: erratum▲thm-9"
    vertex.hover()
    assert "thm-9 uses lem-1" in page.locator(".arrow.lit").all_text_contents()
    with page.expect_navigation():
        vertex.click()
    assert in_view(page, "thm-9")


@pytest.mark.parametrize("width", [320, 700, 1200])
def test_nothing_widens_the_page(visit, paper, own, width):
    for file in (paper, own):
        page = visit(file, width=width)
        unfold(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_formulas_are_typeset_and_none_is_clipped(visit, paper):
    page = visit(paper)
    unfold(page)
    limits = page.locator("[id='thm-9.total'] munderover").first.locator("> *")
    sign, lower, upper = (part.bounding_box()["y"] for part in limits.all())
    assert upper < sign < lower
    clipped = "all => all.filter(f => f.scrollHeight > f.clientHeight + 1).map(f => f.textContent)"
    assert page.locator(".formula").evaluate_all(clipped) == []


def test_a_users_markup_stays_text(visit, own):
    page = visit(own)
    assert page.evaluate("window.ran") is None
    assert page.locator("img").count() == 0
    assert "<script>window.ran = true</script>" in page.inner_text("[id=markup]")


def _luminance(colour):
    channels = [int(c) / 255 for c in re.findall(r"\d+", colour)[:3]]
    r, g, b = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return 0.2126 * r + 0.7152 * g + 0.0722 * b


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_text_has_the_contrast_that_wcag_asks(visit, paper, own, scheme):
    for file in (paper, own):
        page = visit(file, color_scheme=scheme)
        unfold(page)
        ground = _luminance(page.evaluate("getComputedStyle(document.body).backgroundColor"))
        assert (ground < 0.5) == (scheme == "dark")
        colours = "all => [...new Set(all.map(element => getComputedStyle(element).color))]"
        for colour in page.locator("p, dt, nav a, .badge, figure svg").evaluate_all(colours):
            darker, lighter = sorted([ground, _luminance(colour)])
            assert (lighter + 0.05) / (darker + 0.05) >= 4.5, colour


def test_print_unfolds_every_claim_on_white(visit, paper):
    page = visit(paper, color_scheme="dark")
    page.emulate_media(media="print")
    # A4 less its margins. Anything wider would make the browser shrink every page.
    page.set_viewport_size({"width": 680, "height": 1000})
    assert page.evaluate("document.documentElement.scrollWidth") <= 680
    assert shown(page) == ids_with(paper)
    assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(255, 255, 255)"
