// The look of every page. Nothing is under 7 pt: mathematics is set at 10 pt because its subscripts are 70% of that.

#let paper = (paper: "a4", margin: (left: 20mm, right: 15mm, top: 20mm, bottom: 17mm))
#let sans = "Noto Sans JP"
#let small = 8pt
#let tint = luma(235)
#let hairline = 0.3pt + luma(110)

// A string is printed as it stands. Only what Python marks as mathematics, which holds no user's text, is run.
#let rich(value) = {
  if type(value) == str {
    value
  } else if type(value) == array {
    value.map(rich).join()
  } else {
    eval(value.maths, mode: "math")
  }
}

#let hidden-break = h(0pt)

// A user's words, which may break anywhere if they are long.
#let breakable(words, longest: 12) = {
  let split(word) = if word.clusters().len() > longest { word.clusters().join(hidden-break) } else { word }
  words.split(" ").map(split).join(" ")
}

#let to-page(number, body) = link("page:" + str(number), body)

#let is-reversed(verdict) = verdict.code in ("NG", "ERROR")

// Verdicts differ in black and white: NG and ERROR are reversed, and CHECK is framed.
#let verdict(it) = {
  let word = text(font: sans, it.word)
  if is-reversed(it) {
    box(fill: black, inset: (x: 0.4em), outset: (y: 0.25em), text(fill: white, word))
  } else if it.code == "CHECK" {
    box(stroke: 0.7pt, inset: (x: 0.3em), outset: (y: 0.25em), word)
  } else {
    word
  }
}

#let cell(it, across) = {
  if type(it) != dictionary or "maths" in it {
    rich(it)
  } else if "code" in it {
    verdict(it)
  } else if "name" in it {
    breakable(it.name)
  } else if "page" in it {
    box(width: 9mm, to-page(it.page, str(it.page))) // of one width, so that filling it in moves nothing
  } else {
    table.cell(colspan: across, align: left, fill: luma(246), text(font: sans, size: small, it.band))
  }
}

#let column(form) = {
  let sides = (left: left, center: center, right: right)
  let found = (width: auto, side: left)
  for word in form.split(":") {
    if word in sides {
      found.side = sides.at(word)
    } else if word.ends-with("mm") {
      found.width = float(word.trim("mm")) * 1mm
    } else {
      found.width = float(word) * 1fr
    }
  }
  found
}

#let ruled(it) = {
  let columns = it.forms.map(column)
  set text(size: if it.dense { 7.5pt } else { 8.5pt })
  set par(leading: 0.4em)
  set table.cell(breakable: false)
  table(
    columns: columns.map(each => each.width),
    align: columns.map(each => each.side + horizon),
    inset: if it.dense { (x: 3pt, y: 2.4pt) } else { (x: 4pt, y: 3pt) },
    stroke: (x, y) => (top: if y == 0 { 0.7pt } else { hairline }, bottom: hairline),
    fill: (x, y) => if y == 0 { tint },
    table.header(..it.heads.map(head => text(font: sans, size: 0.95em, rich(head)))),
    ..it.rows.map(row => row.map(each => cell(each, it.heads.len()))).flatten(),
  )
}

#let titled(it) = {
  if it.new_page { pagebreak(weak: true) }
  heading(level: it.level, it.title)
}

#let bullets(items) = list(marker: "・", body-indent: 0.1em, spacing: 0.7em, ..items.map(rich))

// A title that is in neither the contents nor the bookmarks.
#let subhead(it) = block(sticky: true, above: 1.3em, below: 0.6em, {
  text(font: sans, size: 9.5pt, it.title) + h(1fr) + text(size: small, it.aside)
})

#let shortened(words, most) = {
  let letters = words.clusters()
  if letters.len() > most { letters.slice(0, most).join() + "…" } else { words }
}

// The first and the last member on this page.
#let running-member() = {
  let page = here().page()
  let (begun, at-top) = ((), 1)
  for case in query(<case>) {
    let at = case.location().position()
    if at.page > page { break }
    begun.push(case.value)
    if at.page < page or at.y < 26mm { at-top = begun.len() }
  }
  if begun != () { (begun.at(at-top - 1), begun.last()).dedup().map(name => shortened(name, 24)).join(" – ") }
}

#let running-head(data) = {
  set text(font: sans, size: 7.5pt)
  block(width: 100%, stroke: (bottom: hairline), inset: (bottom: 3pt), {
    shortened(data.running_title, 40) + h(1fr) + context running-member()
  })
}

#let book(data, body) = {
  set document(date: datetime(year: 2000, month: 1, day: 1)) // PDF/A wants one; the parts' metadata is not kept
  set text(font: ("Noto Serif JP", sans), size: 9pt, lang: data.lang, top-edge: 0.8em, bottom-edge: -0.1em)
  set par(leading: 0.55em, spacing: 0.8em)
  show math.equation: set text(font: ("New Computer Modern Math", "Noto Serif JP"), size: 10pt)
  show heading: set text(font: sans, weight: "regular")
  show heading.where(level: 1): set text(size: 14pt)
  show heading.where(level: 2): set text(size: 11pt)
  show heading.where(level: 3): set text(size: 13pt)
  set page(..paper, header: running-head(data), header-ascent: 4mm)
  body
}
