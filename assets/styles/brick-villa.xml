<style name="brick-villa"/>
