# Rules for MSBuild projects. Delete the ones that your team does not want, and add your own.
# `xmlspec test` runs the examples, and `xmlspec check` looks for rules that clash or never fire.
xmlspec: 1
description: Rules for MSBuild projects
allow-ignore: true  # <!-- xmlspec-ignore: ID --> before an element makes an exception

clauses:
  - id: item-has-operation
    each: /Project/ItemGroup/*
    require: "@Include or @Update or @Remove"
    message: an item outside a target needs Include, Update or Remove
    examples:
      valid: [<Project><ItemGroup><Compile Include="Main.cs"/></ItemGroup></Project>]
      invalid: [<Project><ItemGroup><Compile include="Main.cs"/></ItemGroup></Project>]

  - id: items-inside-item-group
    forbid: /Project/(PackageReference|ProjectReference) | //PropertyGroup/(PackageReference|ProjectReference)
    message: "{@Include} is not referenced from here; move it into an <ItemGroup>"
    examples:
      valid: [<Project><ItemGroup><PackageReference Include="Serilog"/></ItemGroup></Project>]
      invalid: [<Project><PropertyGroup><PackageReference Include="Serilog"/></PropertyGroup></Project>]

  - id: no-floating-version
    forbid: //(PackageReference|PackageVersion)[contains(@Version | @VersionOverride | Version, '*')]
    message: "the version of {@Include | @Update} changes from one restore to the next; name one"
    examples:
      valid: [<PackageReference Include="Serilog" Version="3.1.1"/>]
      invalid:
        - <PackageReference Include="Serilog" Version="3.*"/>
        - <PackageReference Include="Serilog"><Version>*</Version></PackageReference>

  - id: central-version-given
    each: //ItemGroup/PackageVersion[@Include]
    require: "@Version or Version"
    message: "{@Include} has no Version"
    examples:
      valid: [<ItemGroup><PackageVersion Include="Serilog" Version="3.1.1"/></ItemGroup>]
      invalid: [<ItemGroup><PackageVersion Include="Serilog"/></ItemGroup>]

  - id: no-duplicate-reference
    unique: /Project/ItemGroup[not(@Condition)]/(PackageReference|ProjectReference)[not(@Condition)]
    by: ["@Include"]
    message: "{@Include} is referenced twice"
    examples:
      valid:
        - <Project><ItemGroup><PackageReference Include="Serilog" Condition="$(Old)"/>
            <PackageReference Include="Serilog" Condition="!$(Old)"/></ItemGroup></Project>
      invalid:
        - <Project><ItemGroup><PackageReference Include="Serilog"/></ItemGroup>
            <ItemGroup><PackageReference Include="Serilog"/></ItemGroup></Project>

  - id: no-absolute-path
    each: //HintPath | //(ProjectReference|Compile|ClCompile)/@Include | //Import/@Project
    require: not(matches(., '^([A-Za-z]:[\\/]|/home/|/Users/)'))
    message: "{.} is a path on one machine; make it relative, or start it with a property"
    examples:
      valid: ['<HintPath>..\lib\Pdf.dll</HintPath>']
      invalid: ['<HintPath>C:\lib\Pdf.dll</HintPath>']

  - id: no-reference-to-build-output
    forbid: //Reference/HintPath[matches(., '(^|[\\/])(bin|obj)[\\/](debug|release)[\\/]', 'i')]
    severity: warning
    message: "{.} is another project's output; use a ProjectReference"
    examples:
      valid: ['<Reference><HintPath>..\lib\Pdf.dll</HintPath></Reference>']
      invalid: ['<Reference><HintPath>..\Core\bin\Debug\Core.dll</HintPath></Reference>']

  - id: one-target-framework
    forbid: //PropertyGroup/TargetFramework[contains(., ';') and not(contains(., '$('))]
    message: "{.} is a list; rename the property to TargetFrameworks"
    examples:
      valid: [<PropertyGroup><TargetFrameworks>net48;net8.0</TargetFrameworks></PropertyGroup>]
      invalid: [<PropertyGroup><TargetFramework>net48;net8.0</TargetFramework></PropertyGroup>]

  - id: supported-framework
    forbid: //(TargetFramework|TargetFrameworks)[matches(., '(^|;)\s*(netcoreapp|net[567]\.0)')]
    severity: warning
    message: "{.} names a .NET that gets no security fixes"
    examples:
      valid: [<TargetFramework>netstandard2.0</TargetFramework>]
      invalid: [<TargetFramework>netcoreapp3.1</TargetFramework>]

  - id: condition-compares
    forbid: /Project//@Condition[matches(., "^\s*'[^']*'\s*=\s*'")]
    message: a condition compares with ==, not with =
    examples:
      valid: [<Project><PropertyGroup Condition="'$(OS)' == 'Unix'"/></Project>]
      invalid: [<Project><PropertyGroup Condition="'$(OS)' = 'Unix'"/></Project>]

  - id: no-duplicate-target
    unique: /Project/Target
    by: ["@Name"]
    message: "this replaces the earlier target {@Name}, whatever its condition"
    examples:
      valid: [<Project><Target Name="Pack"/><Target Name="Sign"/></Project>]
      invalid: [<Project><Target Name="Pack"/><Target Name="Pack"/></Project>]

  - id: warnings-stay-errors
    forbid: /Project/PropertyGroup[not(@Condition)]/TreatWarningsAsErrors[not(@Condition)][matches(., '^false$', 'i')]
    severity: warning
    message: this lets every warning through; list the exceptions in WarningsNotAsErrors
    examples:
      valid:
        - <Project><PropertyGroup><TreatWarningsAsErrors>true</TreatWarningsAsErrors></PropertyGroup></Project>
      invalid:
        - <Project><PropertyGroup><TreatWarningsAsErrors>False</TreatWarningsAsErrors></PropertyGroup></Project>

  - id: audit-stays-on
    forbid: //NuGetAudit[matches(., '^false$', 'i')]
    severity: warning
    message: this hides known vulnerabilities in packages; suppress single advisories instead
    examples:
      valid: [<NuGetAudit>true</NuGetAudit>]
      invalid: [<NuGetAudit>false</NuGetAudit>]

  - id: no-binary-formatter
    forbid: //EnableUnsafeBinaryFormatterSerialization[matches(., '^true$', 'i')]
    message: BinaryFormatter runs code from the data that it reads; use another serializer
    examples:
      valid: [<EnableUnsafeBinaryFormatterSerialization>false</EnableUnsafeBinaryFormatterSerialization>]
      invalid: [<EnableUnsafeBinaryFormatterSerialization>true</EnableUnsafeBinaryFormatterSerialization>]

  - id: https-package-sources
    forbid: >-
      //(RestoreSources|RestoreAdditionalProjectSources)
      [contains(., 'http://') and not(contains(., 'http://localhost'))]
    message: packages that come over plain HTTP can be tampered with; use https
    examples:
      valid: [<RestoreSources>https://example.org/nuget</RestoreSources>]
      invalid: [<RestoreSources>http://example.org/nuget</RestoreSources>]

  - id: no-signing-password
    forbid: >-
      //(PackageCertificatePassword|AndroidSigningKeyPass|AndroidSigningStorePass)
      [text() and not(matches(., '^(\$\(|env:|file:)'))]
    message: a signing password is in the project file; pass it in from the environment
    examples:
      valid: [<AndroidSigningKeyPass>$(KEY_PASSWORD)</AndroidSigningKeyPass>]
      invalid: [<AndroidSigningKeyPass>secret</AndroidSigningKeyPass>]
