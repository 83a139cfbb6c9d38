# The libraries in `lib/`

The `scmlink-*` jars are under [our own licence](../LICENSE). The others are unchanged copies of these libraries. The folders
beside this page hold the licence texts and notices that each jar carries. Licences go by their [SPDX](https://spdx.org/licenses/) names.
Where a library offers a choice that includes Apache-2.0, we take that.

| Jar | Licence | Home and source |
|---|---|---|
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
| `${library.artifactId}-${library.version}.jar` | <#list entry.getValue() as licence>${licence}<#sep>, </#list> | ${library.url!""} |
</#list>
