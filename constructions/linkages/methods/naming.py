"""The symbols for a polygon's points and vectors."""

from __future__ import annotations

from constructions.captions import say
from constructions.linkages.methods.moves import Site
from constructions.linkages.methods.plan import Plan
from graphic.text.words import Colour, Name, Phrase, Words, joined


class Naming:
    """`quantity` is "velocity" or "acceleration"."""

    def __init__(self, plan: Plan, quantity: str) -> None:
        self.plan = plan
        self.quantity = quantity
        self.doubled = {site.place for site in plan.known if site.link}

    def name(self, site: Site) -> Name:
        """A, or A₂ where another link's point at the same place is in the polygon too."""
        linkage = self.plan.linkage
        if site.link or site.place not in self.doubled:
            return Name(site.place, site.link)
        blocks = [slider.block for slider in linkage.sliders]
        links = linkage.links_at[site.place]
        return Name(site.place, min(links, key=lambda k: (k == linkage.frame, k in blocks)))

    def point(self, site: Site) -> Words:
        if site.link == self.plan.linkage.frame:
            return say("linkage.the_pole")
        return say(f"symbol.{self.quantity}_point", p=self.name(site))

    def pole(self) -> Words:
        fixed = [self.point(site) for site in self.plan.known if self.plan.fixed(site)]
        points = (
            joined(fixed)
            if 0 < len(fixed) <= 4
            else say(f"symbol.{self.quantity}_point", p=Name(self._pole_letter()))
        )
        return say(f"symbol.{self.quantity}_pole", points=points)

    def _pole_letter(self) -> str:
        taken = {point.upper() for point in self.plan.linkage.links_at}
        return next((letter for letter in "OPZ" if letter not in taken), "O0")

    def vector(
        self, site: Site, base: Site | None = None, colour: Colour | None = None, part: str = ""
    ) -> Phrase:
        """The motion of `site` as seen from `base`; `part` is normal, tangential, and so on."""
        key = f"symbol.{part or self.quantity}"
        if base is None or (self.plan.fixed(base) and not self._coincident(site, base)):
            return say(key, p=self.name(site)).tinted(colour)
        return say(f"{key}_relative", p=self.name(site), q=self.name(base)).tinted(colour)

    def rate(self, link: str) -> Phrase:
        key = "omega" if self.quantity == "velocity" else "alpha"
        return say(f"symbol.{key}", link=link).tinted(self.plan.space.colour(link))

    def _coincident(self, site: Site, base: Site) -> bool:
        return site.place == base.place and not base.link
