<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>outside</groupId>
  <artifactId>from-a-clone</artifactId>
  <version>1</version>
  <description>An empty project that has only the README's snippets, and jars installed from a fresh clone.</description>

  <dependencies>
    <!-- README: dependency -->
  </dependencies>

  <build>
    <plugins>
      <!-- README: plugin -->
    </plugins>
  </build>
</project>
