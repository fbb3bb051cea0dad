#set page(paper: "a4", margin: (x: 2.5cm, top: 2.4cm, bottom: 2.8cm), numbering: "1")
#set text(font: "New Computer Modern", size: 10pt)
#set par(justify: true, leading: 0.72em, spacing: 1.1em)
#show math.equation.where(block: false): box
#show heading: set par(justify: false)
#show heading: set block(above: 1.6em, below: 0.95em)
#show heading: set text(fill: rt-blue, size: 10pt)
#show heading.where(level: 1): set text(fill: black, size: 14.4pt)
#show heading.where(level: 1): set block(above: 2.1em)
#show heading.where(level: 2): set text(size: 12pt)
// Letters that no installed font has would be left blank, so their codes are printed.
#show regex("[\p{L}\p{M}&&[^\x00-\u{52f}]]+"): it => context {
  let ink = measure(text(top-edge: "bounds", bottom-edge: "bounds", it)).height
  let code(letter) = "[U+" + upper(str(letter.to-unicode(), base: 16)) + "]"
  if ink > 0pt { it } else { it.text.codepoints().map(code).join() }
}
#let headline(body) = block(
  width: 100%, stroke: (bottom: 0.8pt + rt-blue), inset: (bottom: 9pt), below: 1.6em, sticky: true,
  par(justify: false, text(17pt, weight: "bold", body)),
)
