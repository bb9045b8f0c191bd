# Rules for Android manifests. Delete the ones that your team does not want, and add your own.
# `xmlspec test` runs the examples, and `xmlspec check` looks for rules that clash or never fire.
xmlspec: 1
description: Rules for Android manifests
allow-ignore: true  # <!-- xmlspec-ignore: ID --> before an element makes an exception
namespaces:
  android: http://schemas.android.com/apk/res/android
  tools: http://schemas.android.com/tools

clauses:
  - id: one-application
    forbid: /manifest[application][application]
    message: a manifest has at most one <application>
    examples:
      valid: [<manifest><application/></manifest>]
      invalid: [<manifest><application/><application/></manifest>]

  - id: components-inside-application
    forbid: /manifest/(activity|activity-alias|service|receiver|provider|uses-library)
    message: Android ignores this element here; move it into <application>
    examples:
      valid: [<manifest><application><service/></application></manifest>]
      invalid: [<manifest><application/><service/></manifest>]

  - id: requirements-outside-application
    forbid: /manifest/application//(uses-permission|uses-feature|uses-sdk)
    message: Android ignores this element here; move it directly under <manifest>
    examples:
      valid: [<manifest><uses-permission/><application/></manifest>]
      invalid: [<manifest><application><uses-permission/></application></manifest>]

  - id: component-named
    each: /manifest/application/(activity|activity-alias|service|receiver|provider)
    require: "@android:name != '' or @tools:node = 'removeAll'"
    message: a component needs android:name
    examples:
      valid:
        - <manifest xmlns:android="http://schemas.android.com/apk/res/android">
            <application><service android:name=".Sync"/></application></manifest>
      invalid:
        - <manifest><application><service name=".Sync"/></application></manifest>

  - id: no-duplicate-component
    each: /manifest/application
    unique: (activity|activity-alias|service|receiver)
    by: ["@android:name"]
    message: "{@android:name} is declared twice"
    examples:
      valid:
        - <manifest xmlns:android="http://schemas.android.com/apk/res/android"><application>
            <activity android:name=".Main"/><activity android:name=".About"/></application></manifest>
      invalid:
        - <manifest xmlns:android="http://schemas.android.com/apk/res/android"><application>
            <activity android:name=".Main"/><activity android:name=".Main"/></application></manifest>

  - id: no-duplicate-permission
    unique: /manifest/uses-permission
    by: ["@android:name"]
    severity: warning
    message: "{@android:name} is requested twice"
    examples:
      valid:
        - <manifest xmlns:android="http://schemas.android.com/apk/res/android">
            <uses-permission android:name="a.READ"/><uses-permission android:name="a.WRITE"/></manifest>
      invalid:
        - <manifest xmlns:android="http://schemas.android.com/apk/res/android">
            <uses-permission android:name="a.READ"/><uses-permission android:name="a.READ"/></manifest>

  - id: exported-is-explicit
    each: //application/(activity|activity-alias|service|receiver)[intent-filter]
    require: >-
      @android:exported or @tools:node
      or /manifest/uses-sdk[@android:targetSdkVersion < 31 or not(@android:targetSdkVersion)]
    message: "{@android:name} has an intent filter, so from Android 12 on it needs android:exported"
    examples:
      valid:
        - <application xmlns:android="http://schemas.android.com/apk/res/android">
            <activity android:exported="true"><intent-filter/></activity></application>
      invalid:
        - <application><activity><intent-filter/></activity></application>

  - id: not-debuggable
    forbid: //application/@android:debuggable[. = 'true']
    message: anyone can attach a debugger to this app; leave debuggable to the build type
    examples:
      valid: [<application/>]
      invalid:
        - <application xmlns:android="http://schemas.android.com/apk/res/android" android:debuggable="true"/>

  - id: no-cleartext-traffic
    forbid: //application/@android:usesCleartextTraffic[. = 'true']
    severity: warning
    message: this allows plain HTTP to every host; list the exceptions in a network security config
    examples:
      valid: [<application/>]
      invalid:
        - <application xmlns:android="http://schemas.android.com/apk/res/android" android:usesCleartextTraffic="true"/>

  - id: provider-has-authorities
    each: /manifest/application/provider
    require: "@android:authorities or @tools:node"
    message: "{@android:name} needs android:authorities"
    examples:
      valid:
        - <manifest xmlns:android="http://schemas.android.com/apk/res/android">
            <application><provider android:authorities="org.example.notes"/></application></manifest>
      invalid:
        - <manifest><application><provider/></application></manifest>

  - id: exported-provider-protected
    each: //application[not(@android:permission)]/provider[@android:exported = 'true']
    require: "@android:permission or @android:readPermission or @android:writePermission or path-permission"
    severity: warning
    message: "every app can read and write {@android:name}; give it a permission"
    examples:
      valid:
        - <application xmlns:android="http://schemas.android.com/apk/res/android">
            <provider android:exported="true" android:permission="a.NOTES"/></application>
      invalid:
        - <application xmlns:android="http://schemas.android.com/apk/res/android">
            <provider android:exported="true"/></application>

  - id: file-provider-private
    each: //provider[@android:name = 'androidx.core.content.FileProvider'][not(@tools:node)]
    require: not(@android:exported = 'true') and @android:grantUriPermissions
    message: a FileProvider crashes the app unless it is not exported and has grantUriPermissions="true"
    examples:
      valid:
        - <provider xmlns:android="http://schemas.android.com/apk/res/android"
            android:name="androidx.core.content.FileProvider" android:grantUriPermissions="true"/>
      invalid:
        - <provider xmlns:android="http://schemas.android.com/apk/res/android"
            android:name="androidx.core.content.FileProvider" android:exported="true"/>

  - id: filter-has-action
    each: //intent-filter[not(@tools:node)]
    require: action
    severity: warning
    message: an intent filter without an <action> matches nothing
    examples:
      valid: [<intent-filter><action/></intent-filter>]
      invalid: [<intent-filter><category/></intent-filter>]

  - id: verified-link-complete
    each: //intent-filter[@android:autoVerify = 'true']
    require: >-
      action/@android:name = 'android.intent.action.VIEW'
      and category/@android:name = 'android.intent.category.BROWSABLE'
      and data/@android:scheme and data/@android:host
    message: a verified link needs the VIEW action, the BROWSABLE category, a scheme and a host
    examples:
      valid:
        - <intent-filter xmlns:android="http://schemas.android.com/apk/res/android" android:autoVerify="true">
            <action android:name="android.intent.action.VIEW"/>
            <category android:name="android.intent.category.BROWSABLE"/>
            <data android:scheme="https" android:host="example.org"/></intent-filter>
      invalid:
        - <intent-filter xmlns:android="http://schemas.android.com/apk/res/android" android:autoVerify="true">
            <data android:scheme="https"/></intent-filter>

  - id: link-path-absolute
    forbid: //intent-filter/data/@(android:path|android:pathPrefix)[matches(., '^[^/@$]')]
    message: "'{.}' matches no link; start it with a slash"
    examples:
      valid:
        - <intent-filter xmlns:android="http://schemas.android.com/apk/res/android">
            <data android:pathPrefix="/orders"/></intent-filter>
      invalid:
        - <intent-filter xmlns:android="http://schemas.android.com/apk/res/android">
            <data android:pathPrefix="orders"/></intent-filter>

  - id: no-restricted-permission
    forbid: >-
      //uses-permission[not(@tools:node = 'remove')]/@android:name
      [. = ('android.permission.MANAGE_EXTERNAL_STORAGE', 'android.permission.QUERY_ALL_PACKAGES')]
    severity: warning
    message: "Google Play allows {.} only after a review"
    examples:
      valid:
        - <uses-permission xmlns:android="http://schemas.android.com/apk/res/android"
            android:name="android.permission.INTERNET"/>
      invalid:
        - <uses-permission xmlns:android="http://schemas.android.com/apk/res/android"
            android:name="android.permission.QUERY_ALL_PACKAGES"/>
