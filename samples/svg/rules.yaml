# Rules for SVG images. Delete the ones that your team does not want, and add your own.
# `xmlspec test` runs the examples, and `xmlspec check` looks for rules that clash or never fire.
xmlspec: 1
description: Rules for SVG images
# There is no `allow-ignore`, so an image from elsewhere cannot switch these rules off. Even so they catch
# accidents, and are no substitute for a sanitizer on images that strangers upload.
namespaces:
  svg: http://www.w3.org/2000/svg
  inkscape: http://www.inkscape.org/namespaces/inkscape
  sodipodi: http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd

clauses:
  - id: svg-namespace
    each: /svg
    require: self::svg:svg
    message: browsers do not draw this file without xmlns="http://www.w3.org/2000/svg"
    examples:
      valid: [<svg xmlns="http://www.w3.org/2000/svg"/>]
      invalid: [<svg/>]

  - id: has-size
    each: /svg[not(defs/font | symbol | defs/symbol)]
    require: "@viewBox or (@width and @height)"
    severity: warning
    message: the image has no size of its own; add a viewBox
    examples:
      valid: [<svg viewBox="0 0 24 24"/>]
      invalid: [<svg viewbox="0 0 24 24"/>]

  - id: view-box-has-four-numbers
    each: //(svg|symbol)/@viewBox
    require: matches(., '^\s*([-+.0-9eE]+[\s,]+){3}[+.0-9][-+.0-9eE]*\s*$')
    message: "'{.}' is not a viewBox; write x, y, width and height without units"
    examples:
      valid: [<svg viewBox="-0.5 0 24 24"/>]
      invalid: [<svg viewBox="0 0 24px 24px"/>, <svg viewBox="24 24"/>]

  - id: no-script
    forbid: /svg//script
    message: a script runs when the image is opened by itself; remove it
    examples:
      valid: [<svg><path/></svg>]
      invalid: [<svg><script>alert(1)</script></svg>]

  - id: no-event-handler
    forbid: >-
      /svg//@(onload|onunload|onerror|onabort|onresize|onscroll|onclick|ondblclick|onactivate
      |onfocus|onfocusin|onfocusout|onblur|onkeydown|onkeyup|onmousedown|onmouseup|onmouseover|onmouseout
      |onmousemove|onmouseenter|onmouseleave|onbegin|onend|onrepeat)
    message: an event handler is a script; remove it
    examples:
      valid: [<svg opacity="1"/>]
      invalid: [<svg onload="alert(1)"/>]

  - id: no-script-link
    forbid: /svg//@*:href[matches(., '^\s*javascript:', 'i')]
    message: this link runs a script; remove it
    examples:
      valid: [<svg><a href="https://example.org/"/></svg>]
      invalid: [<svg><a href="JavaScript:alert(1)"/></svg>]

  - id: no-foreign-object
    forbid: /svg//*[not(self::switch)]/foreignObject | /svg/foreignObject
    severity: warning
    message: only browsers draw a <foreignObject>; put it in a <switch> with a fallback
    examples:
      valid: [<svg><switch><foreignObject/><text/></switch></svg>]
      invalid: [<svg><foreignObject/></svg>]

  - id: no-external-resource
    forbid: /svg//(image|use|feImage)/@*:href[matches(., '^\s*(https?:|file:|//|[a-z]:[\\/])', 'i')]
    message: "an image in a page cannot load {.}; embed it"
    examples:
      valid: ['<svg><use href="#arrow"/></svg>']
      invalid: [<svg><image href="https://example.org/logo.png"/></svg>]

  - id: no-external-style
    forbid: /svg//style[matches(., '@import|url\(\W*https?:', 'i')]
    message: an image in a page cannot load style sheets or fonts; embed them
    examples:
      valid: ['<svg><style>path {fill: url(#sky)}</style></svg>']
      invalid: ['<svg><style>@import "fonts.css";</style></svg>']

  - id: no-embedded-bitmap
    forbid: /svg//image[matches(@*:href, '^data:image/(png|jpe?g|gif|webp)')]
    severity: warning
    message: a bitmap makes the file large, and blurs when it is scaled
    examples:
      valid: [<svg><path/></svg>]
      invalid: ['<svg><image href="data:image/png;base64,AAAA"/></svg>']

  - id: unique-ids
    unique: /svg//@id
    message: "the id '{.}' is used twice, and references reach only the first"
    examples:
      valid: [<svg><g id="sun"/><g id="moon"/></svg>]
      invalid: [<svg><g id="sun"/><g id="sun"/></svg>]

  - id: use-has-target
    each: /svg//use
    require: "@*:href != ''"
    message: a <use> without an href draws nothing
    examples:
      valid: ['<svg><use href="#arrow"/></svg>']
      invalid: [<svg><use/></svg>]

  - id: no-flowed-text
    forbid: /svg//flowRoot[.//(flowPara|flowSpan)[text()]]
    message: browsers do not draw flowed text; convert it to plain text or to a path
    examples:
      valid: [<svg><text>Exit</text></svg>]
      invalid: [<svg><flowRoot><flowPara>Exit</flowPara></flowRoot></svg>]

  - id: image-role-has-name
    each: /svg[@role = 'img']
    require: title[text()] or @aria-label or @aria-labelledby or @aria-hidden = 'true'
    severity: warning
    message: screen readers have no name for this image; add a <title>
    examples:
      valid: [<svg role="img"><title>Search</title></svg>]
      invalid: [<svg role="img"/>]

  - id: no-local-path
    forbid: //@(inkscape:export-filename|sodipodi:docbase|sodipodi:absref)[matches(., '^(/|[A-Za-z]:)')]
    severity: warning
    message: "{.} gives away a folder on the author's machine; save as plain SVG"
    examples:
      valid: [<svg/>]
      invalid:
        - <svg xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"
            inkscape:export-filename="/home/me/logo.png"/>
