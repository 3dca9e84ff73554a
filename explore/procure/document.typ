// Sets the blocks that document.py describes.
#let data = json(bytes(sys.inputs.content))
#let (muted, faint, wash, accent) = (rgb("#5f6770"), rgb("#c9ced4"), rgb("#eceef1"), rgb("#d55e00"))

#set document(title: data.title + ": " + data.project)
#set text(font: "DejaVu Sans", size: 8.5pt, lang: data.language, fill: rgb("#22262b"))

// Names the section that runs on from the page before, so that no table loses its part's name.
#let running-on = context {
  let opens-page(it) = it.location().page() == here().page() and it.location().position().y < 25mm
  let earlier = query(selector(heading).before(here()))
  if earlier.len() > 0 and not query(heading).any(opens-page) {
    let section = earlier.last()
    let number = numbering("1.1", ..counter(heading).at(section.location()))
    text(fill: muted)[#strong[#number #section.body] (#data.continued)]
  }
}

#set page(paper: "a4", margin: (x: 18mm, y: 20mm), header: running-on, footer: context {
  set text(size: 7pt, fill: muted)
  data.footer + " · " + data.reference
  h(1fr)
  data.page + " " + counter(page).display("1 / 1", both: true)
})
#set heading(numbering: "1.1")
#show heading: set block(above: 1.6em, below: 0.9em)

#let grid-of(it) = {
  let count = if it.header.len() > 0 { it.header.len() } else { it.rows.at(0).len() }
  let widths = if it.widths.len() > 0 { it.widths } else { (1,) * count }
  set table.cell(breakable: false)
  table(
    columns: widths.map(share => if share == 0 { auto } else { share * 1fr }),
    align: (x, _) => if x in it.right { right } else { left },
    inset: (x: 5pt, y: 3.5pt),
    stroke: (_, _) => (bottom: 0.4pt + faint),
    ..if it.header.len() > 0 {
      (table.header(..it.header.map(cell => table.cell(fill: wash, strong(cell)))),)
    },
    ..it.rows.flatten(),
  )
}

#let facts-of(it) = {
  let rule = (bottom: 0.4pt + faint)
  let fact((label, value)) = grid.cell(stroke: rule, breakable: false, grid(
    columns: (1fr, auto),
    column-gutter: 6pt,
    label, align(right, strong(value)),
  ))
  block(breakable: false, grid(
    columns: (1fr, 1fr),
    column-gutter: 14pt,
    inset: (x: 5pt, y: 3.5pt),
    ..it.pairs.map(fact),
  ))
}

#let setters = (
  Heading: it => heading(level: it.level, it.text),
  Paragraph: it => par(it.text),
  Notice: it => block(width: 100%, inset: 8pt, stroke: (left: 2pt + accent), fill: wash, it.text),
  Steps: it => if it.numbered { enum(..it.texts) } else { list(..it.texts) },
  Table: it => if it.rows.len() > 0 { grid-of(it) },
  Facts: facts-of,
  Drawing: it => page(flipped: true, header: none, {
    strong(it.caption)
    block(height: 1fr, width: 100%, image(bytes(it.svg), width: 100%, height: 100%, fit: "contain"))
  }),
)

#text(size: 17pt, weight: "bold", data.title)
#block(above: 0.9em, text(size: 12pt, data.project))
#text(fill: muted, data.reference + " · " + data.date)
#line(length: 100%, stroke: 0.6pt + faint)

#for it in data.blocks { setters.at(it.kind)(it) }
