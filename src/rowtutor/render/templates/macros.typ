#let rt-blue = rgb("#174f8c")
#let rt-grey = rgb("#54545c")
#let rt-green = rgb("#1a6633")
#let rt-red = rgb("#b31c1c")
#let tick = text(fill: rt-green, sym.checkmark)
#let changed(entry) = text(fill: rt-blue, entry)
#let framed(entry, ..look) = box(outset: 2pt, ..look, {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  $entry$
})
#let pivot(entry) = framed(entry, stroke: 0.45pt + black, fill: rgb("#fff3c4"))
#let marked(entry) = framed(
  text(fill: rt-red, math.bold(entry)), stroke: (bottom: 0.9pt + rt-red), fill: rgb("#fde3e1"),
)
// Words in a formula, in the font of the text.
#let lettered(style, it) = box(text(font: "New Computer Modern", style: style, it))
#let words(it) = lettered("normal", it)
#let name(it) = lettered("italic", it)
#let sign(it) = h(0.25em) + math.class("normal", it) + h(0.25em)
#let matrix(..entries, brackets: ("[", "]")) = {
  let (left, right) = brackets.map(it => if it != none { symbol(it) })
  let inside = math.mat(delim: none, align: alignment.right, row-gap: 0.55em, column-gap: 1em, ..entries)
  math.lr(size: 100% + 0.7em, left + h(0.35em) + inside + h(0.35em) + right)
}
// A matrix with names over its columns.
#let named(..entries, names: ()) = context {
  let (rows, size) = (entries.pos(), it => measure($it$).width)
  let names = names.map(it => text(0.82em, fill: rt-grey, it))
  let widths = rows.at(0).enumerate().map(((j, _)) => {
    calc.max(size(names.at(j, default: [])), ..rows.map(row => size(row.at(j))))
  })
  let padded(row) = widths.enumerate().map(((j, width)) => {
    let entry = row.at(j, default: [])
    h(width - size(entry)) + entry
  })
  let above = math.display(matrix(brackets: (none, none), padded(names)))
  let below = matrix(..entries.named(), padded(rows.at(0)), ..rows.slice(1))
  math.attach(math.limits(below), t: above)
}
// Shrinks what is wider than its place or taller than a page.
#let fitted(body) = layout(room => {
  let size = measure(body)
  let factor = calc.min(1, room.width / (size.width + 0.1pt), 22cm / (size.height + 0.1pt))
  scale(factor * 100%, reflow: true, block(width: size.width + 0.1pt, breakable: false, body))
})
#let shown(maths) = block(width: 100%, spacing: 1.2em, breakable: false, align(center, fitted(maths)))
#let flush(indent, maths) = block(spacing: 0.9em, breakable: false, pad(left: indent, {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  fitted(maths)
}))
#let step(length, number, labels, reasons, result) = context {
  let beside(body) = block(width: length, align(center, par(justify: false, leading: 0.6em, body)))
  let over = beside[#text(0.75em, fill: rt-blue, smallcaps(number)) \ #text(0.9em, labels)]
  let under = beside(text(0.8em, fill: rt-grey, style: "italic", hyphenate: false, reasons))
  let height = calc.max(measure(over).height, measure(under).height)
  let arrow = grid(
    rows: (height, 1.1em, height), align: (_, y) => center + (bottom, horizon, top).at(y),
    over, $ stretch(->, size: #(length + 0.7em)) $, under,
  )
  fitted(grid(columns: 2, column-gutter: 0.4em, align: horizon, arrow, result))
}
#let chain(across, indent, ..steps) = block(spacing: 1.4em, breakable: false, pad(
  left: indent, grid(columns: (1fr,) * across, column-gutter: 0.5em, align: horizon, ..steps),
))
#let lead(body) = block(sticky: true, par(body))
#let aside(body) = text(fill: rt-grey, style: "italic", body)
#let good(body) = text(fill: rt-green, body)
#let bad(body) = text(fill: rt-red, body)
#let warning(body) = block(stroke: (left: 1.5pt + rt-red), inset: (left: 8pt, y: 3pt), body)
#let ruled(columns, header, breakable: true, ..cells) = align(center, block(breakable: breakable, {
  set par(justify: false)
  set table.cell(breakable: false)
  table(
    columns: columns, align: left, stroke: none, inset: (x: 0.6em, y: 0.5em),
    table.header(table.hline(stroke: 0.8pt), ..header.map(strong), table.hline(stroke: 0.4pt)),
    ..cells, table.hline(stroke: 0.8pt),
  )
}))
