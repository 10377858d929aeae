The libraries in lib, with the licences that their authors declare. Where two are named, either may be
chosen, and crewsync takes the one that is not a GNU licence. No library has been changed. The source of
each is at its home page, and in Maven's central repository under the coordinates given.

Beside this file are the licences' texts, and a folder for each library that carries notices of its own
or whose source states its copyright.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.artifactId}-${library.version}.jar
    Licence: ${entry.getValue()?join(" or ")}
    Coordinates: ${library.groupId}:${library.artifactId}:${library.version}
<#if library.url??>
    Home page: ${library.url}
</#if>
<#if library.developers?has_content>
    Authors: <#list library.developers as author>${author.name!author.id!author.organization!"unnamed"}<#sep>, </#list>
</#if>

</#list>
