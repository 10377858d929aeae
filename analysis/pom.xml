<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.crewsync</groupId>
    <artifactId>crewsync</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>analysis</artifactId>
  <description>Statistics, reports and commissioning checks</description>

  <dependencies>
    <dependency>
      <groupId>org.crewsync</groupId>
      <artifactId>monitor-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.crewsync</groupId>
      <artifactId>supervision</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.crewsync</groupId>
      <artifactId>testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
