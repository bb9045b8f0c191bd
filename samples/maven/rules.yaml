# Rules for Maven POMs. Delete the ones that your team does not want, and add your own.
# `xmlspec test` runs the examples, and `xmlspec check` looks for rules that clash or never fire.
xmlspec: 1
description: Rules for Maven POMs
allow-ignore: true  # <!-- xmlspec-ignore: ID --> before an element makes an exception

clauses:
  # Ant, IntelliJ and Maven site files have the root <project> too. The brackets leave them out.
  - id: model-version
    each: /project[not(target | component | body)]
    require: modelVersion = ('4.0.0', '4.1.0')
    message: the POM needs <modelVersion>4.0.0</modelVersion>
    examples:
      valid: [<project><modelVersion>4.0.0</modelVersion></project>]
      invalid: [<project/>, <project><modelVersion>4</modelVersion></project>]

  - id: project-coordinates
    each: /project[modelVersion]
    require: artifactId and (parent or (groupId and version))
    message: the project needs an artifactId, and a groupId and a version unless a parent gives them
    examples:
      valid:
        - <project><modelVersion/><parent/><artifactId>shop</artifactId></project>
      invalid:
        - <project><modelVersion/><artifactId>shop</artifactId></project>

  - id: parent-coordinates
    each: /project[modelVersion = '4.0.0']/parent
    require: groupId and artifactId and version
    message: the parent needs a groupId, an artifactId and a version
    examples:
      valid:
        - <project><modelVersion>4.0.0</modelVersion><parent><groupId/><artifactId/><version/></parent></project>
      invalid:
        - <project><modelVersion>4.0.0</modelVersion><parent><groupId/><artifactId/></parent></project>

  - id: modules-need-pom-packaging
    each: /project[modules/module]
    require: packaging = 'pom'
    message: "{artifactId} has modules, so it needs <packaging>pom</packaging>"
    examples:
      valid:
        - <project><packaging>pom</packaging><modules><module>api</module></modules></project>
      invalid:
        - <project><modules><module>api</module></modules></project>

  - id: dependency-coordinates
    each: //(project|profile|dependencyManagement|plugin)/dependencies/dependency
    require: groupId and artifactId
    message: a dependency needs both a groupId and an artifactId
    examples:
      valid:
        - <project><dependencies><dependency><groupId/><artifactId/></dependency></dependencies></project>
      invalid:
        - <project><dependencies><dependency><artifactId/></dependency></dependencies></project>

  - id: dependency-pinned
    each: /project/dependencies/dependency
    require: version or /project/parent or /project//dependencyManagement
    message: "{artifactId} has no version"
    examples:
      valid:
        - <project><dependencies><dependency><version>1.2</version></dependency></dependencies></project>
        - <project><parent/><dependencies><dependency/></dependencies></project>
      invalid:
        - <project><dependencies><dependency/></dependencies></project>

  - id: no-floating-version
    forbid: //(dependency|plugin|parent)/version[. = ('LATEST', 'RELEASE')]
    message: "{.} changes from one build to the next; name a version"
    examples:
      valid: [<dependency><version>5.3.9.RELEASE</version></dependency>]
      invalid: [<dependency><version>LATEST</version></dependency>]

  - id: no-version-range
    forbid: //dependency/version[matches(., '^[\[(].*,')]
    severity: warning
    message: "the range {.} makes the build depend on the day; name one version"
    examples:
      valid: ["<dependency><version>[1.2]</version></dependency>"]
      invalid: ["<dependency><version>[1.2,2.0)</version></dependency>"]

  - id: no-snapshots-in-release
    forbid: >-
      /project[version[not(ends-with(., '-SNAPSHOT') or contains(., '${'))]]
      //(dependency|plugin|parent)/version[ends-with(., '-SNAPSHOT')]
    message: "a release cannot depend on the snapshot {.}"
    examples:
      valid:
        - <project><version>2-SNAPSHOT</version><parent><version>1-SNAPSHOT</version></parent></project>
      invalid:
        - <project><version>2</version><parent><version>1-SNAPSHOT</version></parent></project>

  - id: no-duplicate-dependency
    each: //(project|profile|dependencyManagement|plugin)/dependencies
    unique: dependency
    by: [groupId, artifactId, "type[. != 'jar']", classifier]
    message: "{artifactId} is declared twice"
    examples:
      valid:
        - <project><dependencies>
            <dependency><artifactId>core</artifactId></dependency>
            <dependency><artifactId>core</artifactId><type>test-jar</type></dependency>
          </dependencies></project>
      invalid:
        - <project><dependencies>
            <dependency><artifactId>core</artifactId></dependency>
            <dependency><artifactId>core</artifactId><type>jar</type></dependency>
          </dependencies></project>

  - id: known-scope
    each: /project//dependency/scope
    require: . = ('compile', 'provided', 'runtime', 'test', 'system', 'import') or starts-with(., '${')
    message: "'{.}' is not a scope; use compile, provided, runtime, test or import"
    examples:
      valid: [<project><dependency><scope>test</scope></dependency></project>]
      invalid: [<project><dependency><scope>tests</scope></dependency></project>]

  - id: no-system-scope
    forbid: //dependency[scope = 'system']
    severity: warning
    message: "{artifactId} comes from a path on one machine; publish it to a repository"
    examples:
      valid: [<dependency><scope>provided</scope></dependency>]
      invalid: [<dependency><scope>system</scope></dependency>]

  - id: import-is-a-pom
    each: //dependency[scope = 'import']
    require: type = 'pom'
    message: "{artifactId} is imported, so it needs <type>pom</type>"
    examples:
      valid: [<dependency><type>pom</type><scope>import</scope></dependency>]
      invalid: [<dependency><scope>import</scope></dependency>]

  - id: plugin-pinned
    each: /project/build/plugins/plugin
    require: version or /project/parent or /project/build/pluginManagement
    severity: warning
    message: "{artifactId} has no version, so each Maven release picks its own"
    examples:
      valid:
        - <project><build><plugins><plugin><version>3.1</version></plugin></plugins></build></project>
      invalid:
        - <project><build><plugins><plugin/></plugins></build></project>

  - id: no-duplicate-plugin
    each: //(build|pluginManagement)/plugins
    unique: plugin
    by: ["groupId[. != 'org.apache.maven.plugins']", artifactId]
    message: "{artifactId} is declared twice; merge the two"
    examples:
      valid:
        - <build><plugins><plugin><artifactId>shade</artifactId></plugin></plugins></build>
      invalid:
        - <build><plugins>
            <plugin><artifactId>shade</artifactId></plugin>
            <plugin><artifactId>shade</artifactId></plugin>
          </plugins></build>

  - id: https-repositories
    forbid: >-
      //(repositories|pluginRepositories)/*/url
      [starts-with(., 'http://') and not(matches(., '^http://(localhost|127\.0\.0\.1)([:/]|$)'))]
    message: "downloads from {.} can be tampered with; use https"
    examples:
      valid:
        - <repositories><repository><url>https://example.org/maven</url></repository></repositories>
      invalid:
        - <repositories><repository><url>http://example.org/maven</url></repository></repositories>

  - id: no-old-expressions
    forbid: /project//*[matches(., '\$\{pom\.(version|groupId|artifactId|name|basedir)\}')]
    severity: warning
    message: "{.} uses the deprecated prefix 'pom.'; write 'project.'"
    examples:
      valid: ["<project><name>${project.artifactId}</name></project>"]
      invalid: ["<project><name>${pom.artifactId}</name></project>"]
