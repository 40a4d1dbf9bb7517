<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>outside</groupId>
  <artifactId>other-processor</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>
    Another processor generates the row and result types in later rounds, and brings a JavaPoet that is not ours.
  </description>

  <modules>
    <module>generator</module>
    <module>application</module>
  </modules>
</project>
