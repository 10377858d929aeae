<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.crewsync</groupId>
    <artifactId>crewsync</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>distribution</artifactId>
  <description>The archives and the Debian package</description>

  <properties>
    <release>crewsync-${project.version}</release>
    <scratch>${project.build.directory}/scratch</scratch>
    <licenses>${scratch}/licenses</licenses>
    <share>${scratch}/share</share>
    <unpacked>${project.build.directory}/${release}/${release}</unpacked>
    <license-plugin.version>2.7.1</license-plugin.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.crewsync</groupId>
      <artifactId>daemon</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.crewsync</groupId>
      <artifactId>testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>crewsync</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <id>ship-nothing-of-an-earlier-build</id>
            <phase>initialize</phase>
            <goals>
              <goal>clean</goal>
            </goals>
          </execution>
        </executions>
      </plugin>

      <!-- lib/crewsync.jar is only a manifest, which names the jars beside it. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>org/**</exclude>
          </excludes>
          <archive>
            <manifest>
              <mainClass>org.crewsync.daemon.Main</mainClass>
              <addClasspath>true</addClasspath>
            </manifest>
            <manifestEntries>
              <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>

      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>license-maven-plugin</artifactId>
        <version>${license-plugin.version}</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>add-third-party</goal>
            </goals>
            <configuration>
              <outputDirectory>${licenses}</outputDirectory>
              <fileTemplate>${project.basedir}/src/main/licenses/third-party.ftl</fileTemplate>
              <excludedScopes>test</excludedScopes>
              <excludedGroups>org\.crewsync</excludedGroups>
              <!-- A library that offers none of these licences fails the build. -->
              <failOnMissing>true</failOnMissing>
              <failOnBlacklist>true</failOnBlacklist>
              <includedLicenses>Apache-2.0|BSD-2-Clause|BSD-3-Clause|EPL-2.0|MIT</includedLicenses>
              <licenseMerges>
                <merge>Apache-2.0|Apache 2.0|Apache License 2.0|Apache License, Version 2.0|The Apache License, Version 2.0</merge>
                <merge>Apache-2.0|The Apache Software License, Version 2.0|The Apache Software License, version 2.0</merge>
                <merge>BSD-2-Clause|BSD 2-Clause</merge>
                <!-- As the sources of JavaOSC and JLine say. -->
                <merge>BSD-3-Clause|BSD|The BSD License</merge>
                <merge>EPL-2.0|EPL 2.0|Eclipse Public License - v 2.0</merge>
                <merge>MIT|MIT License|The MIT License (MIT)|Bouncy Castle Licence</merge>
              </licenseMerges>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <configuration>
          <includeScope>runtime</includeScope>
          <excludeGroupIds>org.crewsync</excludeGroupIds>
          <useSubDirectoryPerArtifact>true</useSubDirectoryPerArtifact>
          <markersDirectory>${scratch}/markers</markersDirectory>
          <silent>true</silent>
        </configuration>
        <executions>
          <execution>
            <id>notices-in-the-jars</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <includes>**/*LICENSE*,**/*NOTICE*</includes>
              <excludes>**/*.class</excludes>
              <outputDirectory>${scratch}/notices</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <!-- BSD and MIT ask for the copyright notice, which these have only atop their source files. -->
            <id>notices-in-the-sources</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <classifier>sources</classifier>
              <includeArtifactIds>JTransforms,JLargeArrays,influxdb-java,javaosc-core,jline-terminal,jline-native</includeArtifactIds>
              <includes>**/DoubleFFT_1D.java,**/LargeArray.java,**/InfluxDBResultMapper.java,**/OSCMessage.java,**/Terminal.java,**/JLineNativeLoader.java</includes>
              <outputDirectory>${scratch}/sources</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>texts-of-the-licences</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.codehaus.mojo</groupId>
                  <artifactId>license-maven-plugin</artifactId>
                  <version>${license-plugin.version}</version>
                </artifactItem>
              </artifactItems>
              <includes>META-INF/licenses/**</includes>
              <outputDirectory>${scratch}/texts</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <id>arrange-the-licences</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy todir="${licenses}" includeEmptyDirs="false">
                  <fileset dir="${scratch}/notices"/>
                  <regexpmapper from="^([^/]*)-jar/(.*/)?([^/]*)$" to="\1/\3" handledirsep="true"/>
                </copy>
                <copy todir="${licenses}" includeEmptyDirs="false" encoding="ISO-8859-1">
                  <fileset dir="${scratch}/sources"/>
                  <regexpmapper from="^([^/]*)-sources-jar/.*java$" to="\1/COPYRIGHT" handledirsep="true"/>
                  <filterchain>
                    <tokenfilter>
                      <filetokenizer/>
                      <replaceregex pattern="^package .*" replace="" flags="ms"/>
                    </tokenfilter>
                  </filterchain>
                </copy>
                <copy todir="${licenses}" includeEmptyDirs="false" encoding="UTF-8">
                  <fileset dir="${scratch}/texts/META-INF/licenses" includes="*/license.txt*"/>
                  <firstmatchmapper>
                    <globmapper from="apache_v2*" to="Apache-2.0.txt"/>
                    <globmapper from="bsd_2*" to="BSD-2-Clause.txt"/>
                    <globmapper from="bsd_3*" to="BSD-3-Clause.txt"/>
                    <globmapper from="epl_only_v2*" to="EPL-2.0.txt"/>
                    <globmapper from="mit*" to="MIT.txt"/>
                  </firstmatchmapper>
                  <filterchain>
                    <replaceregex pattern="[$][{]copyright.years.*" replace="the library's authors"/>
                    <replaceregex pattern="[$][{]organizationName[}]" replace="copyright holder"/>
                  </filterchain>
                </copy>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>write-the-man-page-and-completion</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <java classname="org.crewsync.distribution.ShellHelp" classpathref="maven.runtime.classpath"
                      fork="true" failonerror="true">
                  <arg file="${share}"/>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/main/assembly/archive.xml</descriptor>
              </descriptors>
              <finalName>${release}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <recompressZippedFiles>false</recompressZippedFiles>
              <tarLongFileMode>posix</tarLongFileMode>
              <overrideUid>0</overrideUid>
              <overrideGid>0</overrideGid>
              <overrideUserName>root</overrideUserName>
              <overrideGroupName>root</overrideGroupName>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <groupId>org.vafer</groupId>
        <artifactId>jdeb</artifactId>
        <version>1.15</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>jdeb</goal>
            </goals>
            <configuration>
              <deb>${project.build.directory}/crewsync_[[version]]_all.deb</deb>
              <changesOut>${scratch}/unused.changes</changesOut>
              <controlDir>${project.basedir}/src/main/deb/control</controlDir>
              <attach>false</attach>
              <dataSet>
                <data>
                  <type>directory</type>
                  <src>${project.basedir}/src/main/deb</src>
                  <includes>crewsync</includes>
                  <mapper>
                    <type>perm</type>
                    <prefix>/usr/bin</prefix>
                    <filemode>755</filemode>
                  </mapper>
                </data>
                <data>
                  <type>directory</type>
                  <src>${unpacked}</src>
                  <includes>lib/**</includes>
                  <mapper>
                    <type>perm</type>
                    <prefix>/usr/share/crewsync</prefix>
                  </mapper>
                </data>
                <data>
                  <type>directory</type>
                  <src>${unpacked}</src>
                  <includes>share/**</includes>
                  <mapper>
                    <type>perm</type>
                    <prefix>/usr</prefix>
                  </mapper>
                </data>
                <data>
                  <type>directory</type>
                  <src>${unpacked}</src>
                  <excludes>bin/**,lib/**,share/**</excludes>
                  <mapper>
                    <type>perm</type>
                    <prefix>/usr/share/doc/crewsync</prefix>
                  </mapper>
                </data>
                <data>
                  <type>directory</type>
                  <src>${project.basedir}/src/main/deb</src>
                  <includes>copyright</includes>
                  <mapper>
                    <type>perm</type>
                    <prefix>/usr/share/doc/crewsync</prefix>
                  </mapper>
                </data>
                <data>
                  <type>directory</type>
                  <src>${unpacked}/config</src>
                  <includes>crewsync.service</includes>
                  <mapper>
                    <type>perm</type>
                    <prefix>/usr/lib/systemd/system</prefix>
                  </mapper>
                </data>
                <data>
                  <type>directory</type>
                  <src>${unpacked}/config</src>
                  <includes>jvm.options,service-log.xml</includes>
                  <conffile>true</conffile>
                  <mapper>
                    <type>perm</type>
                    <prefix>/etc/crewsync</prefix>
                  </mapper>
                </data>
                <data>
                  <type>directory</type>
                  <src>${project.basedir}/src/main/deb</src>
                  <includes>crewsync.yaml</includes>
                  <conffile>true</conffile>
                  <mapper>
                    <type>perm</type>
                    <prefix>/etc/crewsync</prefix>
                  </mapper>
                </data>
                <data>
                  <type>directory</type>
                  <src>${project.basedir}/src/main/deb</src>
                  <includes>environment</includes>
                  <conffile>true</conffile>
                  <mapper>
                    <type>perm</type>
                    <prefix>/etc/crewsync</prefix>
                    <filemode>600</filemode>
                  </mapper>
                </data>
              </dataSet>
            </configuration>
          </execution>
        </executions>
      </plugin>

      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <!-- The tests are of what the package phase makes. -->
            <id>default-test</id>
            <phase>integration-test</phase>
            <configuration>
              <systemPropertyVariables>
                <crewsync.version>${project.version}</crewsync.version>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
