<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.crewsync</groupId>
    <artifactId>crewsync</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>supervision</artifactId>
  <description>Runs crews; commands, users, roles and audit</description>

  <properties>
    <!-- No other module can be built meanwhile. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.crewsync</groupId>
      <artifactId>monitor-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.crewsync</groupId>
      <artifactId>alarm</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.crewsync</groupId>
      <artifactId>acquisition</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.crewsync</groupId>
      <artifactId>historian</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcpkix-jdk18on</artifactId>
    </dependency>
    <dependency>
      <groupId>org.crewsync</groupId>
      <artifactId>testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
