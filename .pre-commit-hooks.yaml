- id: xmlspec-validate
  name: validate XML with xmlspec
  description: Checks the changed XML files against the repository's rules.
  language: script
  entry: plugin/hooks/validate
  # pre-commit's own `xml` type lacks many of these. plugin/hooks/check-rules reads this list too.
  files: >-
    (?ix)\.(
    atom|axaml|config|csproj|dbk|dita|ditamap|ditaval|docbook|fsproj|fxml|gir|gpx|kml|launch|
    manifest|mathml|ncx|nuspec|opf|opml|plist|pom|proj|props|rdf|resx|rng|rss|sch|svg|targets|tei|
    tmx|ui|urdf|vbproj|vcxproj|wsdl|wxs|xacro|xaml|xhtml|xlf|xliff|xml|xsd|xsl|xslt
    )$
  require_serial: true # xmlspec uses every core itself, and then checks the rules only once

- id: xmlspec-check
  name: check the xmlspec rules
  description: When the rules change, checks them, runs their examples and validates every XML file again.
  language: script
  entry: plugin/hooks/check-rules
  # Rules can be in any such file. The hook does nothing unless the schema leads to one that changed.
  files: '\.(ya?ml|json)$'
  require_serial: true
