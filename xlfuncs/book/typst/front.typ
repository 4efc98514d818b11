// The cover, the contents, and the picture of the ratios.

#import "style.typ": *

#let facts(it) = block(sticky: true, below: 1em, grid(
  columns: (24mm, 1fr),
  row-gutter: 0.7em,
  ..it.rows.map(((name, value)) => (text(font: sans, size: 8.5pt, name), rich(value))).flatten(),
))

#let cover(it) = page(header: none, footer: none, {
  set align(center)
  set text(font: sans)
  v(2fr)
  text(size: 17pt, breakable(it.project))
  v(8mm)
  block(width: 150mm, inset: (y: 9mm), stroke: (y: 1pt), {
    text(size: 28pt, it.title)
    v(1mm)
    text(size: 14pt, it.subtitle)
    parbreak()
    text(size: 10pt, it.types)
  })
  v(8mm)
  text(size: 12pt, it.date)
  v(1.4fr)
  table(
    columns: (50mm, 50mm),
    align: center + horizon,
    stroke: 0.5pt,
    ..it.roles,
    ..it.signers.map(name => pad(y: 7mm, text(size: 11pt, breakable(name) + "\u{3000}"))),
  )
  v(1.4fr)
  if it.shortfall != "" {
    block(width: 160mm, inset: 3mm, stroke: 1.4pt, align(left, text(size: 10.5pt, it.shortfall)))
  }
  table(
    columns: (27mm, 133mm),
    align: left,
    stroke: (x: none, y: hairline),
    ..it.facts.map(((name, lines)) => (name, text(size: 8.5pt, lines.map(line => breakable(line, longest: 30)).join(linebreak())))).flatten(),
  )
  v(0.5fr)
})

#let contents(it) = {
  block(below: 8mm, text(font: sans, size: 14pt, it.title))
  for entry in it.entries {
    set text(font: sans, size: 10pt) if entry.level == 1
    let leader = box(width: 1fr, inset: (x: 0.5em), repeat(gap: 0.3em)[.])
    let line = to-page(entry.page, entry.title + leader + str(entry.page))
    block(above: if entry.level == 1 { 1.3em } else { 0.65em }, inset: (left: (entry.level - 1) * 6mm), line)
  }
}

#let map-width = 12.3mm

// Darker as the ratio nears 1. A failure is black, and a doubt has a heavy frame.
#let map-cell(it) = {
  let failed = is-reversed(it)
  let words = {
    set text(fill: white) if failed
    set par(leading: 0.25em)
    it.ratio
    if it.code not in ("OK", "") { linebreak() + text(size: 7pt, it.word) }
  }
  let frame = if it.code == "CHECK" { 1.4pt }
  let body = block(width: map-width - 2pt, height: 7mm, stroke: frame, align(center + horizon, words))
  let shade = if failed { black } else { luma(100% - 34% * calc.pow(it.share, 4)) }
  table.cell(fill: shade, inset: 1pt, if "page" in it { to-page(it.page, body) } else { body })
}

#let map-key(it) = block(sticky: true, grid(
  columns: (1fr, auto),
  column-gutter: 4mm,
  align: horizon,
  it.text,
  text(font: sans, size: small, table(columns: it.cells.len(), inset: 0pt, stroke: hairline, ..it.cells.map(map-cell))),
))

#let ratio-map(it) = block(breakable: it.rows.len() > 25, {
  set text(font: sans, size: small)
  let name(words) = table.cell(fill: tint, inset: (x: 1pt, y: 3pt), breakable(words, longest: 6))
  let cell(it) = if it != none { map-cell(it) }
  table(
    columns: (14mm, ..it.marks.map(_ => map-width)),
    align: center + horizon,
    inset: 0pt,
    stroke: hairline,
    table.header(name(it.corner), ..it.marks.map(name)),
    ..it.rows.map(row => (name(row.floor), ..row.cells.map(cell))).flatten(),
  )
})
